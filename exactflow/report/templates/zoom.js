// Zoom and pan. Until someone zooms, the style sheet fits the picture to its figure.
const figure = document.querySelector("figure");
const picture = figure.querySelector("svg");
const ZOOM_STEP = 1.25;
const [LEAST_ZOOM, GREATEST_ZOOM] = [0.1, 8];

function setZoom(scale) {
  figure.style.setProperty("--zoom", Math.min(Math.max(scale, LEAST_ZOOM), GREATEST_ZOOM));
  figure.classList.add("zoomed");
}

function centreOf(element) {
  const box = element.getBoundingClientRect();
  return new DOMPoint(box.left + box.width / 2, box.top + box.height / 2);
}

// What lies under the anchor, a point of the window, stays there.
function zoomBy(factor, anchor = centreOf(figure)) {
  const toWindow = picture.getScreenCTM();
  const spot = anchor.matrixTransform(toWindow.inverse());
  setZoom(toWindow.a * factor);
  const moved = spot.matrixTransform(picture.getScreenCTM());
  figure.scrollBy(moved.x - anchor.x, moved.y - anchor.y);
}

// Shows all of the picture, however small that makes its text.
function zoomToFit() {
  figure.classList.remove("zoomed");
  const { width, height } = picture.viewBox.baseVal;
  if (figure.scrollWidth > figure.clientWidth || figure.scrollHeight > figure.clientHeight) {
    setZoom(Math.min((figure.offsetWidth - 1) / width, (figure.offsetHeight - 1) / height));
  }
}

function panTo(element) {
  const [spot, middle] = [centreOf(element), centreOf(figure)];
  const [x, y] = [spot.x - middle.x, spot.y - middle.y];
  const isNearEdge = (offset, extent) => Math.abs(offset) > 0.4 * extent;
  figure.scrollBy(isNearEdge(x, figure.clientWidth) ? x : 0, isNearEdge(y, figure.clientHeight) ? y : 0);
}

// Brings the most telling mark into view.
function panToAction() {
  const marks = [".node.chosen", ".node.fault", ".tag.fault", ".tag.path", ".tag.removed", ".tag.cut"];
  const action = marks.map((mark) => picture.querySelector(mark)).find(Boolean);
  if (action) {
    panTo(action);
  }
}

panToAction();
document.getElementById("zoom-in").addEventListener("click", () => zoomBy(ZOOM_STEP));
document.getElementById("zoom-out").addEventListener("click", () => zoomBy(1 / ZOOM_STEP));
document.getElementById("zoom-fit").addEventListener("click", zoomToFit);
figure.addEventListener(
  "wheel",
  (event) => {
    if (event.ctrlKey || event.metaKey) {
      event.preventDefault();
      const steps = Math.min(Math.max(-event.deltaY / 40, -1), 1);
      zoomBy(ZOOM_STEP ** steps, new DOMPoint(event.clientX, event.clientY));
    }
  },
  { passive: false },
);
picture.addEventListener("pointerdown", (event) => {
  if (event.pointerType === "mouse" && event.button === 0) {
    event.preventDefault();
    picture.setPointerCapture(event.pointerId);
  }
});
picture.addEventListener("pointermove", (event) => {
  if (event.pointerType === "mouse" && picture.hasPointerCapture(event.pointerId)) {
    figure.scrollBy(-event.movementX, -event.movementY);
  }
});
