// Package viewer makes the page on which a test's answers can be explored: one HTML file that needs no network.
//
// The Go side places the cities and packs the test and the answers (data.go). The rest is in the folder page, whose
// main.js tells how the scripts fit together. Nothing from the user is ever written as markup: it all travels as
// base64, and the scripts set it as text.
package viewer

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"embed"
	"encoding/base64"
	"encoding/json"
	"errors"
	"text/template"

	"taxi/internal/workbench/check"
)

//go:embed page
var page embed.FS

// An Entry is one answer to show.
type Entry struct {
	Name string
	*check.Answer
	Malformed error // why the file could be read no further than this, if it could not
}

// Judge returns the first thing that is wrong with the entry, in the order of its file.
func (e Entry) Judge(in *check.Instance) error {
	_, err := check.Verify(in, e.Answer)
	var fault check.Fault
	if e.Malformed == nil || errors.As(err, &fault) && !fault.AtEnd {
		return err
	}
	return e.Malformed
}

// Page returns the page for a test and its answers, which may be wrong.
func Page(name string, in *check.Instance, entries []Entry) ([]byte, error) {
	var data bytes.Buffer
	encoder := base64.NewEncoder(base64.StdEncoding, &data)
	packer := gzip.NewWriter(encoder)
	err := cmp.Or(json.NewEncoder(packer).Encode(newContent(name, in, entries)), packer.Close(), encoder.Close())
	if err != nil {
		return nil, err
	}
	parts := template.New("page.html").Funcs(template.FuncMap{"include": include})
	parts, err = parts.ParseFS(page, "page/page.html")
	if err != nil {
		return nil, err
	}
	var html bytes.Buffer
	err = parts.Execute(&html, data.String())
	return html.Bytes(), err
}

func include(name string) (string, error) {
	text, err := page.ReadFile("page/" + name)
	return string(text), err
}
