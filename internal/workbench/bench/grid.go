package bench

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

const (
	terminalWidth = 80
	unlimited     = math.MaxInt
	shortestName  = 8 // a name is never cut below this, whatever the width
	unknown       = "-"
)

// A column is a title, and the cell of a row that stands for a T.
type column[T any] struct {
	title string
	cell  func(T) string
	words bool // the cells stand to the left, unlike numbers
}

func numbers[T any](title string, cell func(T) string) column[T] {
	return column[T]{title, cell, false}
}

func words[T any](title string, cell func(T) string) column[T] { return column[T]{title, cell, true} }

// grid lays out a table. To keep within a width it narrows the gaps, and then shortens the first column's names.
func grid[T any](columns []column[T], items []T, width int) string {
	rows, widths := make([][]string, 1+len(items)), make([]int, len(columns))
	used := 0
	for i, c := range columns {
		rows[0] = append(rows[0], c.title)
		for j, item := range items {
			rows[j+1] = append(rows[j+1], printable(c.cell(item)))
		}
		for _, row := range rows {
			widths[i] = max(widths[i], utf8.RuneCountInString(row[i]))
		}
		used += widths[i]
	}
	gap := "  "
	if gaps := len(columns) - 1; used+2*gaps > width {
		gap = " "
		widths[0] = min(widths[0], max(shortestName, widths[0]+width-used-gaps))
	}
	var text strings.Builder
	for _, row := range rows {
		row[0] = shorten(row[0], widths[0])
		for i, c := range columns {
			if c.words {
				row[i] = fmt.Sprintf("%-*s", widths[i], row[i])
			} else {
				row[i] = fmt.Sprintf("%*s", widths[i], row[i])
			}
		}
		fmt.Fprintln(&text, strings.TrimRight(strings.Join(row, gap), " "))
	}
	return text.String()
}

// shorten cuts the middle out of a long name, since names tend to differ at their ends.
func shorten(name string, width int) string {
	letters := []rune(name)
	if len(letters) <= width {
		return name
	}
	return string(letters[:width/2]) + "~" + string(letters[len(letters)-(width-1)/2:])
}

// printable escapes text that would break a line or command the terminal.
func printable(text string) string {
	if utf8.ValidString(text) && !slices.ContainsFunc([]rune(text), func(r rune) bool { return !unicode.IsGraphic(r) }) {
		return text
	}
	return strconv.QuoteToGraphic(text)
}

// wrap breaks a note between words, and indents its later lines.
func wrap(note string, width int) string {
	var text strings.Builder
	used := 0
	for i, word := range strings.Split(printable(note), " ") {
		length := utf8.RuneCountInString(word)
		if i > 0 && used+1+length > width {
			text.WriteString("\n ")
			used = 1
		}
		if i > 0 {
			word, length = " "+word, length+1
		}
		text.WriteString(word)
		used += length
	}
	return text.String() + "\n"
}

func whole(x *big.Int) string {
	if x == nil {
		return unknown
	}
	return x.String()
}

// compact writes a number in at most nine characters, such as 123456789 or 1.2346e18.
func compact(x *big.Int) string {
	if text := whole(x); len(text) <= 9 {
		return text
	}
	rounded, _ := new(big.Float).SetInt(x).Float64()
	return scientific(rounded, 4)
}

func scientific(x float64, places int) string {
	return strings.NewReplacer("e+0", "e", "e+", "e").Replace(strconv.FormatFloat(x, 'e', places, 64))
}

func decimal(x *float64, places int) string {
	if x == nil {
		return unknown
	}
	return strconv.FormatFloat(*x, 'f', places, 64)
}

// times formats a ratio, which may be next to 1 or in the billions, in six characters.
func times(x *float64) string {
	for places := 4; places > 0; places-- {
		if text := decimal(x, places); len(text) <= 6 {
			return text
		}
	}
	return scientific(*x, 1)
}

// percent formats a difference with its sign.
func percent(x *float64) string {
	switch {
	case x == nil:
		return unknown
	case *x >= 1000:
		return "+" + scientific(*x, 0) + "%"
	case math.Abs(*x) >= 100:
		return fmt.Sprintf("%+.0f%%", *x)
	}
	return fmt.Sprintf("%+.2f%%", *x)
}
