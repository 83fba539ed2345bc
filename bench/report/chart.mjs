const PANEL = { width: 290, height: 150 };
const COLUMNS = 3;
const LABEL_WIDTH = 70;
const BAR_WIDTH = 170;

function drawBar({ name, value, ours }, row, longest) {
  const y = 12 + row * 22;
  const length = Math.round(value / longest * BAR_WIDTH);
  const fill = ours ? "#0b6bcb" : "#a9b4c0";
  return `<text x="${LABEL_WIDTH - 8}" y="${y + 13}" text-anchor="end">${name}</text>` +
    `<rect x="${LABEL_WIDTH}" y="${y}" width="${length}" height="17" fill="${fill}"/>` +
    `<text x="${LABEL_WIDTH + length + 6}" y="${y + 13}">${value.toFixed(2)}</text>`;
}

/** An SVG of bar charts on one scale. Each has a `title` and `bars` of `{ name, value, ours }`. */
export function drawChart(panels, caption) {
  const width = COLUMNS * PANEL.width + 20;
  const height = Math.ceil(panels.length / COLUMNS) * PANEL.height + 30;
  const longest = Math.max(...panels.flatMap(({ bars }) => bars.map(({ value }) => value)));
  const groups = panels.map(({ title, bars }, i) => {
    const at = `${16 + i % COLUMNS * PANEL.width} ${26 + Math.floor(i / COLUMNS) * PANEL.height}`;
    const rows = bars.map((bar, row) => drawBar(bar, row, longest)).join("\n");
    return `<g transform="translate(${at})"><text font-weight="bold">${title}</text>\n${rows}</g>`;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" width="${width}" font-family="sans-serif" font-size="13" fill="#1c2430">
<rect width="100%" height="100%" fill="#fff"/>
${groups.join("\n")}
<text x="16" y="${height - 12}" font-size="12" fill="#5b6673">${caption}</text>
</svg>
`;
}
