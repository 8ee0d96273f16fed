package subcommand

import (
	"errors"
	"fmt"
	"math/big"
	"strings"
)

// IntVar defines a flag for a whole number, which may also be written like 1e5 or 2.5e3.
func (c *Command) IntVar(target *int, name string, value int, usage string) {
	*target = value
	c.Var(whole[int]{target}, name, usage)
}

// Uint64Var is IntVar for a number that cannot be negative.
func (c *Command) Uint64Var(target *uint64, name string, value uint64, usage string) {
	*target = value
	c.Var(whole[uint64]{target}, name, usage)
}

// A whole is a flag.Value that sets its target.
type whole[T int | uint64] struct{ target *T }

func (w whole[T]) String() string {
	if w.target == nil {
		return "0" // package flag asks an empty value which default is not worth showing
	}
	return fmt.Sprint(*w.target)
}

func (w whole[T]) Set(text string) error {
	x, ok := new(big.Int).SetString(text, 0)
	if !ok {
		exact, ok := new(big.Rat).SetString(text)
		if !ok || !exact.IsInt() || strings.Contains(text, "/") {
			return errors.New("not a whole number")
		}
		x = exact.Num()
	}
	value := T(x.Uint64())
	if x.IsInt64() {
		value = T(x.Int64())
	}
	if fmt.Sprint(value) != x.String() {
		return errors.New("out of range")
	}
	*w.target = value
	return nil
}
