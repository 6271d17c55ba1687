// Draws each element that holds a figure. plotly.js is a megabyte, so only pages with charts load it.
function draw(element) {
  const { data, layout } = JSON.parse(element.dataset.figure);
  for (const axis of ["xaxis", "yaxis", "yaxis2"].filter(name => layout[name])) {
    layout[axis] = { gridcolor: "#e8ecf1", zeroline: false, automargin: true, ...layout[axis] };
  }

  const look = {
    font: { family: getComputedStyle(element).fontFamily, size: 12, color: "#17202b" },
    margin: { t: 22, r: 14, b: 24, l: 24 },
    legend: { orientation: "h", x: 0, y: 1, yanchor: "bottom" },
    showlegend: false,
    hovermode: "closest",
  };
  Plotly.newPlot(element, data, { ...look, ...layout }, { displayModeBar: false, responsive: true });
  element.on("plotly_click", ({ points: [{ customdata }] }) => customdata && location.assign(new URL(customdata, document.baseURI)));
  element.on("plotly_hover", ({ points: [{ customdata }] }) => element.classList.toggle("leads", Boolean(customdata)));
  element.on("plotly_unhover", () => element.classList.remove("leads"));
}

const figures = document.querySelectorAll("[data-figure]");
if (figures.length) {
  const script = document.createElement("script");
  script.src = document.body.dataset.plotly;
  script.onload = () => {
    figures.forEach(draw);
    matchMedia("print").addEventListener("change", () => figures.forEach(figure => Plotly.relayout(figure, { autosize: true })));
  };
  document.head.append(script);
}
