// Package verbs carries out fmt's verbs, flags, width and precision for every number type in the tower's layers.
// The output is what fmt gives for Go's own numbers.
package verbs

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/numtower/numtower/tower/internal/integer"
)

// Number writes a sign and digits, under the flags + - 0 and space, and the width.
func Number(f fmt.State, negative bool, digits []byte) {
	pad(f, sign(f, negative), string(digits), f.Flag('0'))
}

// Text writes a number's own text, for %v, %s or %q. Precision is ignored, since a number cut short is another number.
// So is the + flag with %v, where it asks for field names.
func Text(f fmt.State, verb rune, text string) {
	unsigned, negative := strings.CutPrefix(text, "-")
	switch {
	case verb == 'q':
		pad(f, "", strconv.Quote(text), false)
	case unsigned == "" || unsigned[0]-'0' > 9:
		pad(f, "", text, false)
	case verb == 'v' && f.Flag('+') && !negative:
		pad(f, "", text, f.Flag('0'))
	default:
		pad(f, sign(f, negative), unsigned, f.Flag('0'))
	}
}

// Bad writes fmt's complaint about a verb that doesn't apply.
func Bad(f fmt.State, verb rune, typeName, text string) {
	fmt.Fprintf(f, "%%!%c(%s=%s)", verb, typeName, text)
}

// Integer writes x for one of %d %b %o %O %x %X. The precision is the least number of digits.
func Integer(f fmt.State, verb rune, x integer.Int) {
	base, prefix := 10, ""
	switch verb {
	case 'b':
		base, prefix = 2, "0b"
	case 'o', 'O':
		base, prefix = 8, "0"
	case 'x', 'X':
		base, prefix = 16, "0"+string(verb)
	}
	digits := x.Abs().AppendText(nil, base)
	if verb == 'X' {
		digits = bytes.ToUpper(digits)
	}
	lead := sign(f, x.IsNegative())
	least, hasPrecision := f.Precision()
	if hasPrecision && least == 0 && x.IsZero() {
		pad(f, "", "", false)
		return
	}
	if width, ok := f.Width(); ok && !hasPrecision && f.Flag('0') && !f.Flag('-') {
		least = width - len(lead) // as in fmt, a prefix doesn't count towards this width
	}
	digits = append(zeros(least-len(digits)), digits...)
	if verb == 'O' {
		lead += "0o"
	}
	if f.Flag('#') && (base != 8 || digits[0] != '0') {
		lead += prefix
	}
	pad(f, lead, string(digits), false)
}

func sign(f fmt.State, negative bool) string {
	switch {
	case negative:
		return "-"
	case f.Flag('+'):
		return "+"
	case f.Flag(' '):
		return " "
	}
	return ""
}

func zeros(n int) []byte { return bytes.Repeat([]byte{'0'}, max(n, 0)) }

// pad writes lead and body, filled to the width with spaces outside them or with zeros between them.
func pad(f fmt.State, lead, body string, withZeros bool) {
	missing := 0
	if width, ok := f.Width(); ok {
		missing = max(0, width-len(lead)-utf8.RuneCountInString(body))
	}
	switch {
	case f.Flag('-'):
		fmt.Fprint(f, lead, body, strings.Repeat(" ", missing))
	case withZeros:
		fmt.Fprint(f, lead, strings.Repeat("0", missing), body)
	default:
		fmt.Fprint(f, strings.Repeat(" ", missing), lead, body)
	}
}
