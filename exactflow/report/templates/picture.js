// Redraws the picture. Text only ever goes in through textContent, so it stays text.
const parts = document.querySelectorAll("template.part");
let arcs, tags, nodes, partDrawn;
const BACK = "↶";

function setAttributes(element, attributes) {
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
  return element;
}

function svgElement(kind, attributes, text = "") {
  const element = document.createElementNS(picture.namespaceURI, kind);
  element.textContent = text;
  return setAttributes(element, attributes);
}

// A run on a large network has many parts, and the picture holds one at a time.
function drawPart(part) {
  if (part !== partDrawn && parts.length > 0) {
    const copy = document.importNode(parts[part].content.firstElementChild, true);
    picture.querySelector(".part").replaceChildren(...copy.children);
  }
  partDrawn = part;
  [arcs, tags, nodes] = [".arc", ".tag", ".node"].map((x) => picture.querySelectorAll(x));
}

// Moves the nodes, arcs and labels to their places.
function drawStage(stage) {
  picture.setAttribute("viewBox", `0 0 ${stage.width} ${stage.height}`);
  figure.style.setProperty("--width", `${stage.width}px`);
  figure.style.setProperty("--height", `${stage.height}px`);
  const guides = stage.guides.flatMap(({ x, y, width, height, text, text_x, text_y }) => [
    svgElement("rect", { x, y, width, height, rx: 8 }),
    svgElement("text", { x: text_x, y: text_y }, text),
  ]);
  picture.querySelector(".guides").replaceChildren(...guides);
  stage.nodes.forEach((centre, index) => nodes[index].setAttribute("transform", `translate(${centre})`));
  stage.arcs.forEach((route, index) => {
    arcs[index].style.cssText = route.lane;
    drawWay(arcs[index].querySelector(".along"), route.along, route.head);
    drawWay(arcs[index].querySelector(".against"), route.against, route.tail);
    tags[index].setAttribute("transform", `translate(${route.label})`);
    tags[index].querySelector(".tie")?.setAttribute("d", route.tie);
  });
}

function drawWay(way, curve, arrowhead) {
  way?.querySelectorAll("path").forEach((path) => path.setAttribute("d", curve));
  way?.querySelector("polygon").setAttribute("points", arrowhead);
}

function drawArcs(frame, stage, isResidual) {
  picture.toggleAttribute("data-residual", isResidual);
  (isResidual ? frame.residual_labels : frame.arc_labels).forEach((lines, index) => {
    arcs[index].setAttribute("class", `arc ${frame.arc_marks[index]}`);
    tags[index].setAttribute("class", `tag ${frame.arc_marks[index]}`);
    tags[index].classList.toggle("crowded", stage.arcs[index].is_crowded);
    const label = tags[index].querySelector(".label");
    label.classList.toggle("two-lines", lines.length > 1);
    label.querySelectorAll("text").forEach((text, line) => writeLine(text, lines[line] ?? ""));
    // A crowded label is hidden, so the tooltip has it.
    const [description, title] = [tags[index], arcs[index]].map((x) => x.querySelector("title"));
    title.textContent = `${description.textContent}: ${lines.join(" ")}`;
  });
  const boxes = [...tags].map((tag) => tag.querySelector(".label").getBBox());
  boxes.forEach(({ x, y, width, height }, index) =>
    setAttributes(tags[index].querySelector("rect"), { x: x - 2, y, width: width + 4, height }),
  );
}

function writeLine(text, line) {
  const [onward, back] = line.split(BACK);
  text.textContent = onward;
  if (back !== undefined) {
    text.append(svgElement("tspan", { class: "back" }, BACK + back));
  }
}

function drawNodes(frame, showsLevels) {
  nodes.forEach((node, index) => {
    node.setAttribute("class", `node ${frame.node_marks[index]}`);
    node.classList.toggle("noted", frame.node_notes[index] !== "");
    node.querySelector(".note").textContent = frame.node_notes[index];
    node.querySelector(".level")?.replaceChildren((showsLevels && frame.node_tags[index]) || "");
  });
}
