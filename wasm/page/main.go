//go:build js && wasm

// Command page is the program of the page's own thread.
package main

import "github.com/bulkplan/bulkplan/app"

func main() {
	app.Start(app.Services{Browser: browser{}})
}
