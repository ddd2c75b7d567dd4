// Solves each program in LP format that it is sent, and answers as highs.go expects.
"use strict";

importScripts("highs.js");
const loading = Module({ print() {} });

/** @param {MessageEvent<{program: string, seconds: number}>} event */
onmessage = async ({ data: { program, seconds } }) => {
  try {
    const highs = await loading;
    const { optimal, infeasible } = highs.constants.modelStatus;
    const feasibleSolution = 2;
    const started = performance.now();
    highs.withModel({ format: "lp", data: program }, (model) => {
      model.options.set({ output_flag: false, mip_rel_gap: 0, time_limit: seconds });
      model.run();
      const milliseconds = performance.now() - started;
      const solved = model.info.get("primal_solution_status") === feasibleSolution;
      const values = Array.from(solved ? model.getSolution().colValue : []);
      postMessage({
        milliseconds,
        optimal: model.getModelStatus() === optimal,
        infeasible: model.getModelStatus() === infeasible,
        bound: model.info.get("mip_dual_bound"),
        chosen: solved ? values.flatMap((value, column) => (value > 0.5 ? [model.getColName(column)] : [])) : null,
      });
    });
  } catch (error) {
    postMessage({ error: String(error) });
  }
};
