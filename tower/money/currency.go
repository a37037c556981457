package money

import (
	"fmt"
	"strings"
	"sync"
	"sync/atomic"

	iso "github.com/bojanz/currency"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/tower/exact"
	"github.com/numtower/numtower/tower/internal/numeral"
)

// A code has this many ASCII letters. It has no digits, so that it can't run into an amount.
const (
	minCodeLength = 2
	maxCodeLength = 12
)

// registered maps a code from Register to its minor units. The ISO library has a registry too, but without a lock.
var registered sync.Map

// Register adds a currency, such as ("BTC", 8) or ("XAU", 4), with the number of decimal places in its minor unit.
// A code is 2 to 12 ASCII letters, in either case. A known currency never changes: registering it again is an error
// unless the places agree. Register is safe for concurrent use.
func Register(currency string, minorUnits int) error {
	const op = "money.Register"
	code, err := wellFormed(op, currency)
	switch {
	case err != nil:
		return err
	case minorUnits < 0:
		return fmt.Errorf("%s: %w: %d minor units are fewer than none", op, exact.ErrDomain, minorUnits)
	case minorUnits > exact.MaxScale:
		return fmt.Errorf("%s: %w: %d minor units are more than %d", op, exact.ErrTooLarge, minorUnits, exact.MaxScale)
	}
	places, known := minorUnitsOf(code)
	if !known {
		actual, _ := registered.LoadOrStore(code, minorUnits)
		places = actual.(int)
	}
	if places != minorUnits {
		return fmt.Errorf("%s: %w: %s already has %d minor units", op, exact.ErrDomain, code, places)
	}
	return nil
}

// MinorUnits returns the number of decimal places in a currency's minor unit: 2 for USD, 0 for JPY.
func MinorUnits(currency string) (int, error) {
	code, err := knownCode("money.MinorUnits", currency)
	places, _ := minorUnitsOf(code)
	return places, err
}

// seenUnits has 1 + the minor units of each known code of three letters that has been looked up, and otherwise 0. The
// ISO library's maps cost more than the arithmetic on an amount does.
var seenUnits [26 * 26 * 26]atomic.Int32

// minorUnitsOf takes a code that is in capitals, or empty.
func minorUnitsOf(code string) (places int, known bool) {
	if len(code) != 3 {
		return findMinorUnits(code)
	}
	seen := &seenUnits[(int(code[0]-'A')*26+int(code[1]-'A'))*26+int(code[2]-'A')]
	if places := seen.Load(); places > 0 {
		return int(places - 1), true
	}
	if places, known = findMinorUnits(code); known {
		seen.Store(int32(places + 1))
	}
	return places, known
}

func findMinorUnits(code string) (places int, known bool) {
	if digits, ok := iso.GetDigits(code); ok {
		return int(digits), true
	}
	if places, ok := withdrawnMinorUnits(code); ok {
		return places, true
	}
	if places, ok := registered.Load(code); ok {
		return places.(int), true
	}
	return 0, false
}

// withdrawnMinorUnits covers recently withdrawn currencies, which the ISO library drops while books still hold them. A
// code that leaves the library comes here, so that New accepts in every release what it accepted in an earlier one.
func withdrawnMinorUnits(code string) (places int, known bool) {
	switch code {
	case "ANG", "BGN", "CUC", "CYP", "EEK", "HRK", "LTL", "LVL", "MRO", "MTL", "SIT", "SKK", "SLL", "STD", "VEF", "ZMK", "ZWL":
		return 2, true
	case "BYR":
		return 0, true
	}
	return 0, false
}

func isLetter(r rune) bool { return 'A' <= r && r <= 'Z' || 'a' <= r && r <= 'z' }

// A codeCheck returns a currency's code in capitals and without space around it, if the code is acceptable.
type codeCheck func(op, currency string) (code string, err error)

// wellFormed is the codeCheck for stored money.
func wellFormed(op, currency string) (string, error) {
	code := strings.TrimFunc(currency, numeral.IsSpace)
	if len(code) < minCodeLength || len(code) > maxCodeLength || strings.TrimLeftFunc(code, isLetter) != "" {
		return "", fmt.Errorf("%s: %w %s: a code is %d to %d ASCII letters",
			op, ErrUnknownCurrency, nat.Excerpt(currency, 0), minCodeLength, maxCodeLength)
	}
	return strings.ToUpper(code), nil
}

// knownCode is the codeCheck for new money.
func knownCode(op, currency string) (string, error) {
	code, err := wellFormed(op, currency)
	if err != nil {
		return "", err
	}
	if _, known := minorUnitsOf(code); !known {
		return "", unknown(op, code)
	}
	return code, nil
}

func unknown(op, code string) error {
	return fmt.Errorf("%s: %w %s: if the code is right, give its minor unit to money.Register", op, ErrUnknownCurrency, code)
}

// common returns the currency of an operation on a and b. No currency, which only a zero has, goes with any.
func common(op, a, b string) (string, error) {
	switch {
	case a == b || b == "":
		return a, nil
	case a == "":
		return b, nil
	}
	return "", fmt.Errorf("%s: %w: %s and %s", op, ErrCurrencyMismatch, a, b)
}
