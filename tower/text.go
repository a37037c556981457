package tower

import "github.com/numtower/numtower/tower/internal/wire"

// AppendText implements [encoding.TextAppender], with the text of [Number.String]. It never fails.
func (x Number) AppendText(buf []byte) ([]byte, error) { return x.appendText(buf), nil }

// MarshalText implements [encoding.TextMarshaler], with the text of [Number.String]. It never fails.
func (x Number) MarshalText() ([]byte, error) { return x.AppendText(nil) }

// UnmarshalText implements [encoding.TextUnmarshaler], as [Parse] does. On an error, x is unchanged.
func (x *Number) UnmarshalText(text []byte) error {
	return x.setText("tower.UnmarshalText", string(text))
}

// UnmarshalYAML reads a scalar as [Parse] does, and refuses a mapping or a sequence. The YAML packages for Go call it.
func (x *Number) UnmarshalYAML(unmarshal func(any) error) error {
	return wire.UnmarshalYAML("tower.UnmarshalYAML", x, unmarshal)
}

func (x *Number) setText(op, text string) error {
	z, err := parse(op, text)
	if err == nil {
		*x = z
	}
	return err
}

// isJSONNumber reports whether x survives a JSON reader that holds every number as a float.
func (x Number) isJSONNumber() bool {
	const limit = 1 << 53
	v, isInt64 := x.Int64()
	return isInt64 && -limit <= v && v <= limit || x.IsFloat() && x.isFinite()
}

// MarshalJSON implements [encoding/json.Marshaler]. An integer within ±2^53 or a finite float is written as a number, and
// anything else as a string. It never fails.
func (x Number) MarshalJSON() ([]byte, error) {
	if x.isJSONNumber() {
		return x.appendText(nil), nil
	}
	return append(x.appendText([]byte{'"'}), '"'), nil
}

// UnmarshalJSON implements [encoding/json.Unmarshaler]. It reads a number, keeping every digit of an integer, or a string that
// [Parse] accepts. On null, and on an error, x is unchanged.
func (x *Number) UnmarshalJSON(data []byte) error {
	const op = "tower.UnmarshalJSON"
	text, null, err := wire.JSONText(op, data)
	if null || err != nil {
		return err
	}
	return x.setText(op, text)
}
