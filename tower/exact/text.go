package exact

import "github.com/numtower/numtower/tower/internal/wire"

// checkStorable refuses to write a product whose scale no decoder would accept.
func (x Decimal) checkStorable(op string) error { return checkScale(op, int64(x.scale)) }

// AppendText implements [encoding.TextAppender] with the text of String.
func (x Decimal) AppendText(buf []byte) ([]byte, error) {
	if err := x.checkStorable("exact.Decimal.AppendText"); err != nil {
		return buf, err
	}
	return x.appendText(buf), nil
}

// MarshalText implements [encoding.TextMarshaler] with the text of String.
func (x Decimal) MarshalText() ([]byte, error) { return x.AppendText(nil) }

// UnmarshalText implements [encoding.TextUnmarshaler] with [ParseDecimal].
func (x *Decimal) UnmarshalText(text []byte) error {
	z, err := parseDecimal("exact.Decimal.UnmarshalText", string(text))
	return store(x, z, err)
}

// MarshalJSON writes a string, such as "12.30", which no reader turns into a float. For a number, see [JSONNumber].
func (x Decimal) MarshalJSON() ([]byte, error) {
	return closeQuote(x.AppendText(append(make([]byte, 0, len(shortText{})), '"')))
}

// UnmarshalJSON reads a string or a number, with every digit. null changes nothing.
func (x *Decimal) UnmarshalJSON(data []byte) error {
	return unmarshalJSON("exact.Decimal.UnmarshalJSON", x, data, parseDecimal)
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

// MarshalText implements [encoding.TextMarshaler], which JSON uses too, with the binary form in base64.
func (a Accumulator) MarshalText() ([]byte, error) { return wire.MarshalBase64(a) }

// UnmarshalText implements [encoding.TextUnmarshaler]. It replaces what a holds.
func (a *Accumulator) UnmarshalText(text []byte) error {
	return wire.UnmarshalBase64("exact.Accumulator.UnmarshalText", a, text)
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
