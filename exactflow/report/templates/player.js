// Steps through the frames. Text only ever goes in through textContent, so it stays text.
"use strict";
const frames = JSON.parse(document.getElementById("frames").textContent);
const slider = document.getElementById("slider");
const back = document.getElementById("back");
const forward = document.getElementById("forward");
const picture = document.querySelector("figure > svg");

function show(position) {
  slider.value = position;
  const frame = frames[slider.valueAsNumber];
  back.disabled = slider.valueAsNumber === 0;
  forward.disabled = slider.valueAsNumber === frames.length - 1;
  document.querySelector(".caption").textContent = frame.caption;
  picture.querySelectorAll(".arc").forEach((arc, index) => {
    arc.setAttribute("class", `arc ${frame.arc_marks[index]}`);
    const lines = frame.arc_labels[index];
    arc.querySelector(".label").classList.toggle("two-lines", lines.length > 1);
    arc.querySelectorAll("text").forEach((text, line) => (text.textContent = lines[line] ?? ""));
  });
  picture.querySelectorAll(".node").forEach((node, index) => {
    node.setAttribute("class", `node ${frame.node_marks[index]}`);
    node.querySelector(".note").textContent = frame.node_notes[index];
  });
  document.querySelector(".facts")?.replaceChildren(
    ...frame.facts.map((fact) => Object.assign(document.createElement("li"), { textContent: fact })),
  );
  if (frame.point) {
    const marker = document.querySelector(".marker");
    marker.setAttribute("cx", frame.point[0]);
    marker.setAttribute("cy", frame.point[1]);
  }
}

back.addEventListener("click", () => show(slider.valueAsNumber - 1));
forward.addEventListener("click", () => show(slider.valueAsNumber + 1));
slider.addEventListener("input", () => show(slider.valueAsNumber));
document.addEventListener("keydown", (event) => {
  const now = slider.valueAsNumber;
  const target = { ArrowLeft: now - 1, ArrowRight: now + 1, Home: 0, End: frames.length - 1 }[event.key];
  if (target !== undefined && !event.altKey && !event.metaKey) {
    event.preventDefault();
    show(target);
  }
});
show(slider.valueAsNumber);
