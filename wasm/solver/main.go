//go:build js && wasm

// Command solver is the program of a solver worker.
package main

func main() {}
