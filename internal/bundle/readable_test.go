package main

import "testing"

func TestClosingUpLeavesStringsAlone(t *testing.T) {
	const source = "package p\n\n// a  note\n\nconst (\n\ta    = \"x  y\"\n\n\tlong = `\n\n\t  z`\n)\n"
	for keep, want := range map[spacing]string{
		indented: "package p\n// a  note\nconst (\n\ta = \"x  y\"\n\tlong = `\n\n\t  z`\n)\n",
		unspaced: "package p\n// a  note\nconst(\na=\"x  y\"\nlong=`\n\n\t  z`\n)\n",
		spaced:   "package p\n// a  note\nconst (\na = \"x  y\"\nlong = `\n\n\t  z`\n)\n",
	} {
		if got := closedUp(source, keep); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
