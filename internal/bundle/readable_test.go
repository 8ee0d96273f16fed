package main

import "testing"

func TestClosingUpLeavesStringsAlone(t *testing.T) {
	const source = "package p\n\n// a  note\n\nconst (\n\ta    = \"x  y\"\n\n\tlong = `\n\n\t  z`\n)\n"
	for indented, want := range map[bool]string{
		true:  "package p\n// a  note\nconst (\n\ta = \"x  y\"\n\tlong = `\n\n\t  z`\n)\n",
		false: "package p\n// a  note\nconst (\na = \"x  y\"\nlong = `\n\n\t  z`\n)\n",
	} {
		if got := closedUp(source, indented); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
