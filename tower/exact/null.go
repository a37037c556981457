package exact

import (
	"bytes"
	"database/sql/driver"

	"github.com/numtower/numtower/tower/internal/wire"
)

// A NullDecimal is a Decimal that may be absent. If it is not Valid, it is NULL in SQL, null in JSON, and empty in other
// text. The zero value is absent.
type NullDecimal struct {
	Decimal Decimal
	Valid   bool
}

// String returns the text of [Decimal.String], or "null".
func (n NullDecimal) String() string {
	if !n.Valid {
		return "null"
	}
	return n.Decimal.String()
}

// Value implements [driver.Valuer].
func (n NullDecimal) Value() (driver.Value, error) {
	if !n.Valid {
		return nil, nil
	}
	return n.Decimal.Value()
}

// Scan implements [database/sql.Scanner] for NULL and whatever [Decimal.Scan] reads.
func (n *NullDecimal) Scan(src any) error {
	return n.decode(src == nil, func(x *Decimal) error { return x.Scan(src) })
}

// MarshalJSON writes null or a string.
func (n NullDecimal) MarshalJSON() ([]byte, error) {
	if !n.Valid {
		return []byte("null"), nil
	}
	return n.Decimal.MarshalJSON()
}

// UnmarshalJSON reads a string, a number or null, which makes n absent.
func (n *NullDecimal) UnmarshalJSON(data []byte) error {
	return n.decode(string(bytes.TrimSpace(data)) == "null", func(x *Decimal) error { return x.UnmarshalJSON(data) })
}

// MarshalText implements [encoding.TextMarshaler]. YAML uses it too, since its libraries drop a null from a list of structs.
func (n NullDecimal) MarshalText() ([]byte, error) {
	if !n.Valid {
		return []byte{}, nil
	}
	return n.Decimal.MarshalText()
}

// UnmarshalText implements [encoding.TextUnmarshaler]. Blank text makes n absent.
func (n *NullDecimal) UnmarshalText(text []byte) error {
	return n.decode(len(bytes.TrimSpace(text)) == 0, func(x *Decimal) error { return x.UnmarshalText(text) })
}

// UnmarshalYAML reads the text form, and refuses a mapping or a sequence. YAML libraries call it.
func (n *NullDecimal) UnmarshalYAML(decode func(any) error) error {
	return wire.UnmarshalYAML("exact.NullDecimal.UnmarshalYAML", n, decode)
}

// decode makes n absent, or else what read gives. An error leaves n unchanged.
func (n *NullDecimal) decode(absent bool, read func(*Decimal) error) error {
	if absent {
		*n = NullDecimal{}
		return nil
	}
	err := read(&n.Decimal)
	n.Valid = n.Valid || err == nil
	return err
}
