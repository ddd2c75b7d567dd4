// Solves each line of standard input with the peer that is its argument, and answers as peer.go expects.
import { createInterface } from "node:readline";

/**
 * @typedef {Record<string, number>} Sum coefficients by variable
 * @typedef {{sum: Sum, relation: "<=" | "=" | ">=", limit: number}} Row
 * @typedef {{variables: {binary: boolean, most: number}[], rows: Row[], objective: Sum}} Program
 */

function processorMilliseconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

// The peers' own time limits then count processor time too. They read the clock often, so it moves in steps.
const wall = performance.now.bind(performance);
let [clock, clockReadAt] = [0, -Infinity];
performance.now = () => {
  if (wall() - clockReadAt > 2) [clock, clockReadAt] = [processorMilliseconds(), wall()];
  return clock;
};
Date.now = () => Math.floor(performance.timeOrigin + performance.now());

/** @returns {() => number} the seconds since this call */
function stopwatch() {
  const started = processorMilliseconds();
  return () => (processorMilliseconds() - started) / 1000;
}

// Node would otherwise end while a module compiles in the background.
setInterval(() => {}, 1e6);
const { load } = await import(process.argv[2] === "HiGHS" ? "./highs.mjs" : "./cpsat/cpsat.mjs");
const solve = await load();
// The first solve sets up what later ones reuse.
await solve({ variables: [{ binary: true, most: 1 }], rows: [{ sum: { 0: 1 }, relation: "=", limit: 1 }], objective: { 0: 1 } }, 10, stopwatch);
for await (const line of createInterface({ input: process.stdin })) {
  const { program, seconds } = JSON.parse(line);
  console.log(JSON.stringify(await solve(program, seconds, stopwatch)));
}
process.exit();
