package main

import (
	"fmt"
	"io"
	"math"
	"strings"
	"time"

	"github.com/bulkplan/bulkplan/engine"
)

// statusLine is one line of a terminal that is written over and over.
type statusLine struct {
	to io.Writer
	// width is that of the text now showing.
	width int
	// next is when the line may change again, counted as the work's elapsed time.
	next time.Duration
}

// newStatusLine stays silent off a terminal, and for work that ends at once.
func (c console) newStatusLine() *statusLine {
	if !c.errTerminal {
		return &statusLine{next: math.MaxInt64}
	}
	return &statusLine{to: c.err, next: 200 * time.Millisecond}
}

func (s *statusLine) show(elapsed time.Duration, message string, args ...any) {
	// A line that wraps could not be written over.
	const widest = 79
	if elapsed < s.next {
		return
	}
	text := fmt.Sprintf("%.1f s  ", elapsed.Seconds()) + fmt.Sprintf(message, args...)
	fmt.Fprintf(s.to, "\r%-*.*s", s.width, widest, text)
	s.width, s.next = min(len(text), widest), elapsed+50*time.Millisecond
}

func (s *statusLine) showSearch(progress engine.Progress) {
	bound := rounded(progress.Bound, valueDigits)
	if progress.Best == nil {
		s.show(progress.Elapsed, "no plan yet  bound %s  %d nodes", bound, progress.Nodes)
		return
	}
	best := float(progress.Best.Value)
	s.show(progress.Elapsed, "best %s  bound %s%s  %d nodes", rounded(best, valueDigits), bound, share(best-progress.Bound, best), progress.Nodes)
}

// clear also wipes the ^C that a terminal echoes.
func (s *statusLine) clear() {
	if s.width > 0 {
		fmt.Fprintf(s.to, "\r%s\r", strings.Repeat(" ", s.width+len("^C")))
		s.width = 0
	}
}
