const PANEL = { width: 430, height: 150 };
const LABEL_WIDTH = 125;
const BAR_WIDTH = 235;

/** An SVG of bar charts, two to a row. Each has a `title` and `bars` of `{ name, value, ours }`. */
export function drawChart(panels) {
  const [width, height] = [2 * PANEL.width + 20, Math.ceil(panels.length / 2) * PANEL.height + 30];
  const groups = panels.map(({ title, bars }, i) => {
    const longest = Math.max(...bars.map(({ value }) => value));
    const rows = bars.map(({ name, value, ours }, row) => {
      const [y, length] = [12 + row * 22, Math.round(value / longest * BAR_WIDTH)];
      return `<text x="${LABEL_WIDTH - 8}" y="${y + 13}" text-anchor="end">${name}</text>` +
        `<rect x="${LABEL_WIDTH}" y="${y}" width="${length}" height="17" fill="${
          ours ? "#0b6bcb" : "#a9b4c0"
        }"/>` +
        `<text x="${LABEL_WIDTH + length + 6}" y="${y + 13}">${
          Math.round(value).toLocaleString("en")
        }</text>`;
    });
    const at = `${16 + i % 2 * PANEL.width} ${26 + Math.floor(i / 2) * PANEL.height}`;
    return `<g transform="translate(${at})"><text font-weight="bold">${title}</text>\n${
      rows.join("\n")
    }</g>`;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" width="${width}" font-family="sans-serif" font-size="13" fill="#1c2430">
<rect width="100%" height="100%" fill="#fff"/>
${groups.join("\n")}
<text x="16" y="${
    height - 12
  }" fill="#5b6673">Shorter is faster. Each chart has its own scale.</text>
</svg>
`;
}
