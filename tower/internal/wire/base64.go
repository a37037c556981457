package wire

import (
	"encoding"
	"encoding/base64"
	"fmt"

	"github.com/numtower/numtower/internal/nat"
)

// MarshalBase64 gives a text form to a value that has only a binary one, which JSON would otherwise write as {}.
func MarshalBase64(x encoding.BinaryMarshaler) ([]byte, error) {
	data, err := x.MarshalBinary()
	if err != nil {
		return nil, err
	}
	return base64.StdEncoding.AppendEncode(nil, data), nil
}

// UnmarshalBase64 undoes MarshalBase64.
func UnmarshalBase64(op string, x encoding.BinaryUnmarshaler, text []byte) error {
	data, err := base64.StdEncoding.Strict().AppendDecode(nil, text)
	if err != nil {
		return fmt.Errorf("%s: %w: %w", op, nat.ErrSyntax, err)
	}
	return x.UnmarshalBinary(data)
}
