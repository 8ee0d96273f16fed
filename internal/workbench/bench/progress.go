package bench

import (
	"fmt"
	"io"
	"os"

	"taxi/internal/files"
)

// A progress tells how far a run has come: in one changing line on a terminal, elsewhere in a line a case.
type progress struct {
	out         io.Writer
	terminal    bool
	done, cases int
	width       int // of the line now on the terminal
}

func newProgress(out io.Writer, cases int) *progress {
	p := &progress{out: out, cases: cases}
	if file, ok := out.(*os.File); ok {
		p.terminal = files.IsDevice(file)
	}
	p.show("running")
	return p
}

func (p *progress) finished(r result) {
	p.done++
	name := printable(r.Case)
	if r.Seed != 0 {
		name += fmt.Sprintf(" seed %d", r.Seed)
	}
	p.show(fmt.Sprintf("%s %s", name, r.Verdict))
}

func (p *progress) show(news string) {
	line := fmt.Sprintf("[%d/%d] %s", p.done, p.cases, news)
	if p.terminal {
		fmt.Fprintf(p.out, "\r%-*s", p.width, line)
		p.width = len(line)
	} else {
		fmt.Fprintln(p.out, line)
	}
}

// end clears the terminal's line.
func (p *progress) end() {
	if p.terminal {
		fmt.Fprintf(p.out, "\r%*s\r", p.width+len("^C"), "")
	}
}
