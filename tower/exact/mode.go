package exact

import (
	"encoding/json"
	"fmt"
	"strconv"
	"strings"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/tower/internal/numeral"
	"github.com/numtower/numtower/tower/internal/rounding"
	"github.com/numtower/numtower/tower/internal/wire"
)

// A Rounding chooses between the two neighbours of a value that a scale can't hold.
//
// Text formats hold its name. gob and SQL hold its number, which is checked when the mode is used.
type Rounding uint8

// The rounding modes. The first three go to the nearer neighbour, and differ only on a tie.
const (
	HalfEven = Rounding(rounding.HalfEven) // a tie goes to the even digit: banker's rounding
	HalfUp   = Rounding(rounding.HalfUp)   // a tie goes away from zero
	HalfDown = Rounding(rounding.HalfDown) // a tie goes toward zero
	Up       = Rounding(rounding.Up)       // away from zero
	Down     = Rounding(rounding.Down)     // toward zero
	Ceiling  = Rounding(rounding.Ceiling)  // toward +∞
	Floor    = Rounding(rounding.Floor)    // toward -∞
)

var roundingNames = [...]string{
	HalfEven: "half-even", HalfUp: "half-up", HalfDown: "half-down", Up: "up", Down: "down", Ceiling: "ceiling", Floor: "floor",
}

// String returns "half-even", "half-up", "half-down", "up", "down", "ceiling" or "floor".
func (m Rounding) String() string {
	if int(m) >= len(roundingNames) {
		return fmt.Sprintf("Rounding(%d)", uint8(m))
	}
	return roundingNames[m]
}

// ParseRounding returns the mode that String calls s. Case doesn't matter, and the hyphen may be an underscore, a
// space or absent: "HALF_UP" and "HalfUp" are [HalfUp].
func ParseRounding(s string) (Rounding, error) { return parseRounding("exact.ParseRounding", s) }

func parseRounding(op, s string) (Rounding, error) {
	joined := strings.NewReplacer("-", "", "_", "", " ", "")
	wanted := joined.Replace(strings.TrimFunc(s, numeral.IsSpace))
	for m, name := range roundingNames {
		if strings.EqualFold(wanted, joined.Replace(name)) {
			return Rounding(m), nil
		}
	}
	return 0, nat.SyntaxError(op, s, 0, "want one of "+strings.Join(roundingNames[:], ", "))
}

func (m Rounding) check(op string) error {
	if int(m) >= len(roundingNames) {
		return fmt.Errorf("%s: %w: %v is not a rounding mode", op, ErrDomain, m)
	}
	return nil
}

// MarshalText implements [encoding.TextMarshaler] with the text of String. A mode that doesn't exist is [ErrDomain].
func (m Rounding) MarshalText() ([]byte, error) {
	// There must be no MarshalBinary: gob would then refuse every stream that holds a mode as an integer.
	if err := m.check("exact.Rounding.MarshalText"); err != nil {
		return nil, err
	}
	return []byte(m.String()), nil
}

// UnmarshalText implements [encoding.TextUnmarshaler]. It reads what [ParseRounding] does, or a mode's number.
func (m *Rounding) UnmarshalText(text []byte) error {
	return m.decode("exact.Rounding.UnmarshalText", string(text))
}

// UnmarshalJSON reads a mode's name or number. null changes nothing.
func (m *Rounding) UnmarshalJSON(data []byte) error {
	const op = "exact.Rounding.UnmarshalJSON"
	if !json.Valid(data) { // encoding/json takes the quotes off a field with the ",string" option
		return m.decode(op, string(data))
	}
	text, null, err := wire.JSONText(op, data)
	if null || err != nil {
		return err
	}
	return m.decode(op, text)
}

func (m *Rounding) decode(op, text string) error {
	if n, err := strconv.ParseUint(strings.TrimSpace(text), 10, 8); err == nil {
		return store(m, Rounding(n), Rounding(n).check(op))
	}
	z, err := parseRounding(op, text)
	return store(m, z, err)
}
