package bigint

import (
	"fmt"
	"math/big"
	"strings"
)

// Formatter returns a value that package fmt prints as it does x, under every verb and flag, but by [Text]. The verbs
// that fmt keeps to itself, %T and %p, describe the value and not x.
func Formatter(x *big.Int) fmt.Formatter {
	if x == nil {
		return x
	}
	return formatter{x}
}

type formatter struct{ x *big.Int }

func (f formatter) Format(state fmt.State, verb rune) {
	base, prefix := baseOfVerb(verb)
	if base == 0 {
		fmt.Fprintf(state, "%%!%c(big.Int=%s)", verb, Text(f.x, 10))
		return
	}
	least, hasLeast := state.Precision()
	if hasLeast && least == 0 && f.x.Sign() == 0 {
		return
	}
	if !state.Flag('#') && verb != 'O' {
		prefix = ""
	}
	digits, negative := strings.CutPrefix(Text(f.x, base), "-")
	if verb == 'X' {
		digits = strings.ToUpper(digits)
	}
	switch {
	case negative:
		prefix = "-" + prefix
	case state.Flag('+'):
		prefix = "+" + prefix
	case state.Flag(' '):
		prefix = " " + prefix
	}
	var zeros, gap int
	if hasLeast {
		zeros = max(0, least-len(digits))
	}
	if width, hasWidth := state.Width(); hasWidth {
		gap = max(0, width-len(prefix)-zeros-len(digits))
	}
	switch {
	case state.Flag('-'):
		fmt.Fprint(state, prefix, strings.Repeat("0", zeros), digits, strings.Repeat(" ", gap))
	case state.Flag('0') && !hasLeast:
		fmt.Fprint(state, prefix, strings.Repeat("0", gap), digits)
	default:
		fmt.Fprint(state, strings.Repeat(" ", gap), prefix, strings.Repeat("0", zeros), digits)
	}
}

// baseOfVerb returns the base in which a verb prints, or 0 if it prints no integer, and its prefix under the flag #.
func baseOfVerb(verb rune) (base int, prefix string) {
	switch verb {
	case 'd', 's', 'v':
		return 10, ""
	case 'b':
		return 2, "0b"
	case 'o':
		return 8, "0"
	case 'O':
		return 8, "0o"
	case 'x':
		return 16, "0x"
	case 'X':
		return 16, "0X"
	}
	return 0, ""
}
