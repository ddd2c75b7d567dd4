// HiGHS, from the npm package in web/package.json.
import loadHighs from "highs";

/** @param {import("./solve.mjs").Sum} sum */
const terms = (sum) =>
  Object.entries(sum).map(([x, coefficient]) => `${coefficient < 0 ? "-" : "+"} ${Math.abs(coefficient)} x${x}`).join("\n ") || "0 x0";

/** @param {import("./solve.mjs").Program} program */
const asLP = ({ variables, rows, objective }) =>
  [
    `Minimize\n value: ${terms(objective)}\nSubject To`,
    ...rows.map(({ sum, relation, limit }, k) => ` r${k}: ${terms(sum)} ${relation} ${limit}`),
    "Binary",
    ...variables.flatMap(({ binary }, x) => (binary ? [` x${x}`] : [])),
    "End\n",
  ].join("\n");

export async function load() {
  const highs = await loadHighs({ print() {} });
  const { optimal, infeasible } = highs.constants.modelStatus;
  const feasibleSolution = 2;
  return (program, seconds, stopwatch) => {
    const data = asLP(program);
    const elapsed = stopwatch();
    return highs.withModel({ format: "lp", data }, (model) => {
      model.options.set({ output_flag: false, mip_rel_gap: 0, time_limit: seconds });
      model.run();
      const took = elapsed();
      const solved = model.info.get("primal_solution_status") === feasibleSolution;
      const values = Array.from(solved ? model.getSolution().colValue : []);
      return {
        seconds: took,
        optimal: model.getModelStatus() === optimal,
        infeasible: model.getModelStatus() === infeasible,
        bound: model.info.get("mip_dual_bound"),
        chosen: solved ? values.flatMap((value, column) => (value > 0.5 ? [Number(model.getColName(column).slice(1))] : [])) : null,
      };
    });
  };
}
