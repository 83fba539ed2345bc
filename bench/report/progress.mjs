// What is printed as soon as a row has been measured on one runtime.
import { markOf, number, ratioOf } from "./format.mjs";

export function progressOf({ name, unit, results, target }, runtime) {
  const lines = Object.entries(results[runtime]).map(
    ([contender, result], i) => {
      const label = `  ${contender + markOf(result)}`.padEnd(30);
      if (result.failed) return `${label}refuses the table`;
      const ratio = i > 0 ? `  ours over this ${ratioOf(result.ratio)}` : "";
      return label + number(result.figure).padStart(9) + ratio;
    },
  );
  const byHand = results[runtime]["By hand"];
  if (byHand) lines.push(`  By hand over Hono ${ratioOf(byHand.overHono)}`);
  if (target?.[runtime]) lines.push(`  ${verdictOf(target, runtime, results[runtime])}`);
  return [`${name} on ${runtime}, ${unit}`, ...lines].join("\n");
}

function verdictOf(target, runtime, results) {
  const { over, [runtime]: most } = target;
  const measured = over ? results[over].ratio.median : results.Wayfork.figure;
  const limit = over ? `${most.toFixed(2)} of ${over}'s` : number(most);
  return `Target, at most ${limit}: ${measured <= most ? "met" : "MISSED"}`;
}
