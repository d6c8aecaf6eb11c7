// Zoom and search for a flame graph. Each frame is an <svg class="frame"> placed in percent.
function enliven(graph) {
  const frames = [...graph.querySelectorAll(".frame")].map((node) => ({
    node,
    x: parseFloat(node.getAttribute("x")),
    y: parseFloat(node.getAttribute("y")),
    width: parseFloat(node.getAttribute("width")),
    name: node.querySelector("text").textContent.toLowerCase(),
    rect: node.querySelector("rect"),
    fill: node.querySelector("rect").getAttribute("fill"),
  }));
  const slack = 0.001;

  function zoom(target) {
    for (const frame of frames) {
      const left = Math.max(frame.x, target.x);
      const width = Math.min(frame.x + frame.width, target.x + target.width) - left;
      frame.node.style.display = width > slack ? "" : "none";
      frame.node.style.opacity = frame.y > target.y ? 0.55 : 1;
      frame.node.setAttribute("x", (100 * (left - target.x)) / target.width + "%");
      frame.node.setAttribute("width", (100 * Math.max(width, 0)) / target.width + "%");
    }
  }
  for (const frame of frames) {
    frame.node.style.cursor = "pointer";
    frame.node.addEventListener("click", () => zoom(frame));
  }

  // Marks the frames whose name holds the text, and returns the percentage of time under them.
  return function search(text) {
    let covered = 0;
    let reach = 0;
    for (const frame of frames) {
      const hit = text !== "" && frame.name.includes(text.toLowerCase());
      frame.rect.setAttribute("fill", hit ? "#f0e442" : frame.fill);
      // Frames come parent first and left to right, so one inside a hit starts before `reach`.
      if (hit && frame.x + slack >= reach) {
        covered += frame.width;
        reach = frame.x + frame.width;
      }
    }
    return covered;
  };
}

function standAlone(graph) {
  const search = enliven(graph);
  const button = document.createElementNS(graph.namespaceURI, "text");
  const place = { x: "99.6%", y: 20, "text-anchor": "end", cursor: "pointer", fill: "#0072b2" };
  for (const [name, value] of Object.entries(place)) button.setAttribute(name, value);
  button.textContent = "Search";
  button.addEventListener("click", () => {
    const text = prompt("Part of a function's name") || "";
    const covered = search(text);
    button.textContent = text ? `${text}: ${covered.toFixed(1)}%` : "Search";
  });
  graph.append(button);
}
