package engine

// SolveBranching is Solve, with a switch that turns off the enumeration of small nodes.
var SolveBranching = solve
