package main

import (
	"cmp"
	"fmt"
	"go/scanner"
	"go/token"
	"strconv"
	"strings"
)

// A printer joins tokens with as little between them as Go allows.
type printer struct {
	text []byte
	last string // the last token
	held string // a separator, which a closing bracket makes needless
}

// print returns the file. Declarations of one keyword share it.
func (p *program) print(kept []*declaration, prelude []string) string {
	text := []byte(header)
	for _, keyword := range []string{"import", "const", "type", "var", ""} {
		var lines []string
		for _, line := range prelude {
			if rest, ok := strings.CutPrefix(line, keyword+" "); ok {
				lines = append(lines, rest)
			}
		}
		for _, d := range kept {
			if d.keyword == keyword {
				lines = append(lines, p.printSource(d.node.Pos(), d.node.End()))
			}
		}
		if keyword == "" {
			text = append(text, strings.Join(lines, "\n")+"\n"...)
		} else if len(lines) > 0 {
			text = fmt.Appendf(text, "%s(%s)\n", keyword, strings.Join(lines, "\n"))
		}
	}
	return string(text)
}

// printSource prints a part of a file, with its edits.
func (p *program) printSource(from, to token.Pos) string {
	var w printer
	file := p.positions.File(from)
	source := p.sources[file][file.Offset(from):file.Offset(to)]
	piece := token.NewFileSet().AddFile("", -1, len(source))
	var tokens scanner.Scanner
	tokens.Init(piece, source, nil, 0)
	for skipTo := from; ; {
		at, kind, text := tokens.Scan()
		if kind == token.EOF {
			return string(w.text)
		}
		at = from + token.Pos(piece.Offset(at))
		if at < skipTo {
			continue
		}
		text = cmp.Or(text, kind.String())
		if e, edited := p.edits[at]; edited && kind != token.SEMICOLON {
			text, skipTo = e.text, e.end
		}
		w.put(text)
	}
}

func (w *printer) put(text string) {
	if text == "\n" && (w.last == "{" || w.last == ":" || strings.HasSuffix(w.last, "\n")) {
		return // after a statement that was dropped
	}
	if text == "\n" || text == "," {
		w.held = text
		return
	}
	if text == "" {
		return
	}
	if text[0] >= '0' && text[0] <= '9' {
		text = shortNumber(text)
	}
	if w.held != "" && text != "}" && text != ")" {
		w.text = append(w.text, w.held...)
	} else if fuse(w.last, text) {
		w.text = append(w.text, ' ')
	}
	w.text, w.last, w.held = append(w.text, text...), text, ""
}

// shortNumber drops the underscores and the needless zeros of a number. It leaves other text as it is.
func shortNumber(text string) string {
	if _, err := strconv.ParseFloat(strings.ReplaceAll(text, "_", ""), 64); err != nil {
		return text
	}
	text = strings.ReplaceAll(text, "_", "")
	if digits, ok := strings.CutPrefix(text, "0.000"); ok && len(digits) == 1 {
		return digits + "e-4"
	}
	if strings.HasPrefix(text, "0.") && len(text) > len("0.") {
		return text[1:]
	}
	if whole, ok := strings.CutSuffix(text, ".0"); ok {
		return whole + "."
	}
	return text
}

// fuse reports whether two tokens would be read otherwise with nothing between them.
func fuse(a, b string) bool {
	if a == "" {
		return false
	}
	var tokens scanner.Scanner
	tokens.Init(token.NewFileSet().AddFile("", -1, len(a)+len(b)), []byte(a+b), nil, scanner.ScanComments)
	_, kind, text := tokens.Scan()
	return cmp.Or(text, kind.String()) != a
}
