// How figures are written.

export const LABELS = { deno: "Deno", bun: "Bun", workerd: "workerd", node: "Result" };

export const number = (figure) =>
  figure < 100 ? figure.toFixed(1) : Math.round(figure).toLocaleString("en");

/** Marks a result that did not come from the shared server. */
export const markOf = ({ separate }) => separate ? "†" : "";

export const SEPARATE_NOTE = "† Measured with separate servers, which is less exact.";

/** A ratio's median and, if there was more than one turn, its interquartile range. */
export function ratioOf({ median, low, high }) {
  const spread = low === high ? "" : ` [${low.toFixed(2)}–${high.toFixed(2)}]`;
  return median.toFixed(2) + spread;
}
