package exact

import (
	"bytes"
	"encoding/json"
	"strconv"

	"github.com/numtower/numtower/tower/internal/wire"
)

// maxPadding is the most zeros that the text form puts between the coefficient and the point.
const maxPadding = 1000

// checkStorable refuses to write a product whose scale no decoder would accept.
func (x Decimal) checkStorable(op string) error { return checkScale(op, int64(x.scale)) }

// AppendText implements [encoding.TextAppender] with the text of MarshalText.
func (x Decimal) AppendText(buf []byte) ([]byte, error) {
	if err := x.checkStorable("exact.Decimal.AppendText"); err != nil {
		return buf, err
	}
	if x.scale < -maxPadding && !x.IsZero() || x.scale > maxPadding && x.scale-x.Digits() > maxPadding {
		return strconv.AppendInt(append(x.coefficient.appendText(buf), 'e'), int64(-x.scale), 10), nil
	}
	return x.appendText(buf), nil
}

// MarshalText implements [encoding.TextMarshaler] with the text of String. Where that would put over 1,000 zeros between
// the coefficient and the point, it writes the coefficient and an exponent: "15e1001".
func (x Decimal) MarshalText() ([]byte, error) { return x.AppendText(nil) }

// UnmarshalText implements [encoding.TextUnmarshaler] with [ParseDecimal].
func (x *Decimal) UnmarshalText(text []byte) error {
	z, err := parseBytes("exact.Decimal.UnmarshalText", text)
	return store(x, z, err)
}

// MarshalJSON writes a string, such as "12.30", which no reader turns into a float. For a number, see [JSONNumber].
func (x Decimal) MarshalJSON() ([]byte, error) {
	return closeQuote(x.AppendText(append(make([]byte, 0, len(wideText{})), '"')))
}

// UnmarshalJSON reads a string or a number, with every digit. null changes nothing.
func (x *Decimal) UnmarshalJSON(data []byte) error {
	const op = "exact.Decimal.UnmarshalJSON"
	text := data
	if n := len(data); n > 2 && data[0] == '"' && data[n-1] == '"' {
		text = data[1 : n-1]
	}
	if z, ok := parsePlain(text); ok && (len(text) < len(data) || json.Valid(data)) { // JSON has no number .5 or 05
		*x = z
		return nil
	}
	if json.Valid(data) && (data[0] == '-' || isDigit(data[0]) || len(text) < len(data) && bytes.IndexByte(text, '\\') < 0) {
		z, err := parseBytes(op, text)
		return store(x, z, err)
	}
	return unmarshalJSON(op, x, data, parseDecimal)
}

// UnmarshalYAML reads a scalar, with every digit, and refuses a mapping or a sequence. YAML libraries call it.
func (x *Decimal) UnmarshalYAML(decode func(any) error) error {
	return wire.UnmarshalYAML("exact.Decimal.UnmarshalYAML", x, decode)
}

// A JSONNumber is a Decimal that is written to JSON as a bare number, 12.30, for readers that insist on one. Many of
// them will round it to a float.
type JSONNumber struct{ Decimal }

// MarshalJSON writes a number.
func (x JSONNumber) MarshalJSON() ([]byte, error) { return x.MarshalText() }

// AppendText implements [encoding.TextAppender] with the text of String.
func (x Real) AppendText(buf []byte) ([]byte, error) { return x.number.AppendText(buf) }

// MarshalText implements [encoding.TextMarshaler] with the text of String.
func (x Real) MarshalText() ([]byte, error) { return x.AppendText(nil) }

// UnmarshalText implements [encoding.TextUnmarshaler] with [ParseReal].
func (x *Real) UnmarshalText(text []byte) error {
	z, err := parseReal("exact.Real.UnmarshalText", string(text))
	return store(x, z, err)
}

// MarshalJSON writes a string, such as "4/3".
func (x Real) MarshalJSON() ([]byte, error) { return closeQuote(x.AppendText([]byte{'"'})) }

// UnmarshalJSON reads a string or a number, with every digit. null changes nothing.
func (x *Real) UnmarshalJSON(data []byte) error {
	return unmarshalJSON("exact.Real.UnmarshalJSON", x, data, parseReal)
}

// UnmarshalYAML reads a scalar, with every digit, and refuses a mapping or a sequence. YAML libraries call it.
func (x *Real) UnmarshalYAML(decode func(any) error) error {
	return wire.UnmarshalYAML("exact.Real.UnmarshalYAML", x, decode)
}

// MarshalText implements [encoding.TextMarshaler], which JSON uses too, with the binary form in base64.
func (a Accumulator) MarshalText() ([]byte, error) { return wire.MarshalBase64(a) }

// UnmarshalText implements [encoding.TextUnmarshaler]. It replaces what a holds.
func (a *Accumulator) UnmarshalText(text []byte) error {
	return wire.UnmarshalBase64("exact.Accumulator.UnmarshalText", a, text)
}

// UnmarshalYAML reads the text form, and refuses a mapping or a sequence. YAML libraries call it.
func (a *Accumulator) UnmarshalYAML(decode func(any) error) error {
	return wire.UnmarshalYAML("exact.Accumulator.UnmarshalYAML", a, decode)
}

func closeQuote(buf []byte, err error) ([]byte, error) {
	if err != nil {
		return nil, err
	}
	return append(buf, '"'), nil
}

func unmarshalJSON[T Real | Decimal](op string, x *T, data []byte, parse func(op, text string) (T, error)) error {
	text, null, err := wire.JSONText(op, data)
	if null || err != nil {
		return err
	}
	z, err := parse(op, text)
	return store(x, z, err)
}
