// Command site writes the static site to dist/site, and with -serve also serves
// it on this machine.
package main

import (
	"flag"
	"fmt"
	"net"
	"net/http"
	"os"
	"time"

	"github.com/bulkplan/bulkplan/web/internal/checkout"
	"github.com/bulkplan/bulkplan/web/internal/site"
)

func main() {
	serve := flag.Bool("serve", false, "serve the site on 127.0.0.1")
	// An unusual port, since the service worker stays in the browser and would hide whatever is served there next.
	port := flag.Int("port", 8427, "the port to serve on; if it is taken, a free one is used")
	flag.Parse()
	if err := run(*serve, *port); err != nil {
		fmt.Fprintln(os.Stderr, "site:", err)
		os.Exit(1)
	}
}

func run(serve bool, port int) error {
	source, err := checkout.Find()
	if err != nil {
		return err
	}
	files, err := site.Build(source, func(step string) { fmt.Println(step + "…") })
	if err != nil {
		return err
	}
	if err := files.Write(source.Path("dist/site")); err != nil {
		return err
	}
	if !serve {
		fmt.Println("The site is in dist/site.")
		return nil
	}
	listener, err := net.Listen("tcp", fmt.Sprintf("127.0.0.1:%d", port))
	if err != nil {
		fmt.Printf("Port %d is not available, so another is used.\n", port)
		if listener, err = net.Listen("tcp", "127.0.0.1:0"); err != nil {
			return err
		}
	}
	fmt.Printf("Bulkplan is at http://%s/ (Ctrl-C stops it)\n", listener.Addr())
	return (&http.Server{Handler: files, ReadHeaderTimeout: time.Minute}).Serve(listener)
}
