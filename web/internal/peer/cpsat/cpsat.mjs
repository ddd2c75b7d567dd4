// CP-SAT, from the npm packages of this folder. Only `make bench CPSAT=1` installs them.
import { CpSat } from "or-tools-wasm/cp-sat";

const far = Number.MAX_SAFE_INTEGER;

/**
 * CP-SAT takes whole numbers only, so a row is multiplied by a power of ten.
 * @param {import("../solve.mjs").Row} row
 */
function constraint({ sum, relation, limit }) {
  const numbers = [limit, ...Object.values(sum)];
  const scale = [1, 10, 100, 1e3, 1e4, 1e5, 1e6].find((scale) => numbers.every((n) => Math.round(n * scale) / scale === n));
  if (!scale) throw new Error("a limit or a load has more than six decimal places");
  const [whole, ...coeffs] = numbers.map((n) => Math.round(n * scale));
  const domain = [relation === "<=" ? -far : whole, relation === ">=" ? far : whole];
  return { linear: { vars: Object.keys(sum).map(Number), coeffs, domain } };
}

/** @param {import("../solve.mjs").Program} program */
function asModel({ variables, rows, objective }) {
  const goal = { vars: Object.keys(objective).map(Number), coeffs: Object.values(objective) };
  return {
    variables: variables.map(({ most }) => ({ domain: [0, most] })),
    constraints: rows.map(constraint),
    [goal.coeffs.every(Number.isInteger) ? "objective" : "floatingPointObjective"]: goal,
  };
}

export async function load() {
  await CpSat.loadModule();
  return async (program, seconds, stopwatch) => {
    const model = await CpSat.createModel(asModel(program));
    const elapsed = stopwatch();
    // A lone worker is strongest on such programs with every row in its linear relaxation.
    const { response } = await CpSat.solve(model, { maxTimeInSeconds: seconds, numWorkers: 1, linearizationLevel: 2, absoluteGapLimit: 1e-6 });
    const took = elapsed();
    if (response.status === "MODEL_INVALID") throw new Error(response.solutionInfo);
    const solved = response.status === "OPTIMAL" || response.status === "FEASIBLE";
    return {
      seconds: took,
      optimal: response.status === "OPTIMAL",
      infeasible: response.status === "INFEASIBLE",
      bound: solved ? response.bestObjectiveBound : null,
      chosen: solved ? response.solution.flatMap((value, x) => (Number(value) ? [x] : [])) : null,
    };
  };
}
