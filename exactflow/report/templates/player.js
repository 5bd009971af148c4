// Steps through the frames, by button, slider and key, or by itself.
const byId = (id) => document.getElementById(id);
const [frames, stages] = ["frames", "stages"].map((id) => JSON.parse(byId(id).textContent));
const [slider, back, forward, posed, residual] = ["slider", "back", "forward", "posed", "residual"].map(byId);
const [play, pace] = ["play", "pace"].map(byId);
let timer = null;

function show(position = slider.valueAsNumber) {
  slider.value = position;
  const frame = frames[slider.valueAsNumber];
  back.disabled = slider.valueAsNumber === 0;
  forward.disabled = slider.valueAsNumber === frames.length - 1;
  document.querySelector(".caption").textContent = frame.caption;
  document.querySelector(".notice")?.replaceChildren(frame.notice);
  document.querySelectorAll("[data-held]").forEach((x) => x.classList.toggle("due", forward.disabled));

  const isPosed = Boolean(posed?.checked);
  const isResidual = Boolean(residual?.checked) && frame.residual_labels.length > 0;
  const stage = stages[frame.part][isPosed ? frame.stage : 0];
  document.querySelector(".xf-report").classList.toggle("residual", isResidual);
  drawPart(frame.part);
  drawStage(stage);
  drawArcs(frame, stage, isResidual);
  drawNodes(frame, !isPosed);
  showBeside(frame);
  document.querySelectorAll(".legend [data-mark]").forEach((key) => {
    key.hidden = !picture.querySelector(`.${key.dataset.mark}`);
  });
  panToAction();
}

function setPlaying(isPlaying) {
  clearTimeout(timer);
  timer = isPlaying ? setTimeout(playOn, pace.value) : null;
  play.textContent = isPlaying ? "Pause" : "Play";
}

function playOn() {
  show(slider.valueAsNumber + 1);
  setPlaying(!forward.disabled);
}

function playOrPause() {
  if (timer === null && forward.disabled) {
    show(0);
  }
  setPlaying(timer === null);
}

function pauseAt(position) {
  setPlaying(false);
  show(position);
}

function showBeside(frame) {
  document.querySelectorAll(".pseudocode li").forEach((line, index) => {
    line.ariaCurrent = index === frame.line ? "step" : null;
  });
  document.querySelector(".figures")?.replaceChildren(
    ...frame.figures.map(([name, value, remark]) =>
      element("div", "", element("dt", "", name), element("dd", "", value), element("dd", "remark", remark)),
    ),
  );
  const facts = document.querySelector(".facts");
  if (facts) {
    facts.replaceChildren(...frame.facts.map((fact) => element("li", "", fact)));
    facts.previousElementSibling.hidden = frame.facts.length === 0;
  }
  document.querySelectorAll(".marker").forEach((marker, index) => {
    const [cx, cy] = frame.points[index];
    setAttributes(marker, { cx, cy });
  });
}

// A string among the children becomes a text node.
function element(kind, className, ...children) {
  const made = Object.assign(document.createElement(kind), { className });
  made.append(...children);
  return made;
}

const KEYS = {
  ArrowLeft: () => pauseAt(slider.valueAsNumber - 1),
  ArrowRight: () => pauseAt(slider.valueAsNumber + 1),
  Home: () => pauseAt(0),
  End: () => pauseAt(frames.length - 1),
  p: playOrPause,
  l: () => posed?.click(),
  r: () => residual?.click(),
};

back.addEventListener("click", KEYS.ArrowLeft);
forward.addEventListener("click", KEYS.ArrowRight);
play.addEventListener("click", playOrPause);
slider.addEventListener("input", () => pauseAt());
[posed, residual].forEach((input) => input?.addEventListener("input", () => show()));
document.addEventListener("keydown", (event) => {
  if (event.key in KEYS && !event.altKey && !event.ctrlKey && !event.metaKey) {
    event.preventDefault();
    KEYS[event.key]();
  }
});
show();
