package wire

import (
	"encoding"
	"fmt"

	"github.com/numtower/numtower/internal/nat"
)

// UnmarshalYAML gives x the text of a YAML scalar, and refuses any other node, which YAML libraries would decode into a
// struct without exported fields as its zero value. decode is what they pass to an UnmarshalYAML method. null changes
// nothing.
func UnmarshalYAML(op string, x encoding.TextUnmarshaler, decode func(any) error) error {
	var s scalar
	if decode(&s) == nil && s.found {
		return x.UnmarshalText([]byte(s.text))
	}
	var node any
	if err := decode(&node); err != nil || node == nil {
		return err
	}
	return fmt.Errorf("%s: %w: expected a YAML scalar, not a mapping or a sequence", op, nat.ErrSyntax)
}

// A scalar takes a node's text as it was written, where a string might be given a number that has been through a float.
type scalar struct {
	text  string
	found bool
}

func (s *scalar) UnmarshalText(text []byte) error {
	*s = scalar{string(text), true}
	return nil
}
