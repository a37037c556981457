package wire

import (
	"errors"
	"testing"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/tower/internal/integer"
)

func TestIntegersReadBackWholeOrNotAtAll(t *testing.T) {
	random := testkit.NewRand(1)
	for n := range 20 {
		x := integer.FromWords(n%2 == 1, random.Words(n))
		data := AppendInteger(nil, x)
		for end := range len(data) + 1 {
			r := Reader{Op: "test", Data: data[:end]}
			got, err := r.Integer(), r.End()
			if whole := end == len(data); whole != (err == nil) || whole && got.Cmp(x) != 0 {
				t.Fatalf("%d bytes of %X give %v, %v", end, data, got, err)
			}
		}
	}
}

func TestOnlyTheShortestFormIsRead(t *testing.T) {
	for _, data := range []string{"\x01", "\x02\x00", "\x80\x00", "\x00\x00", "\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\x7F"} {
		r := Reader{Op: "test", Data: []byte(data)}
		if r.Integer(); !errors.Is(r.End(), nat.ErrSyntax) {
			t.Errorf("%X gives %v", data, r.Err)
		}
	}
}

func TestJSONText(t *testing.T) {
	for data, want := range map[string]string{"\t-1.50e3\n": "-1.50e3", `"1/3"`: "1/3", `"\u0031"`: "1", `"null"`: "null"} {
		if got, null, err := JSONText("test", []byte(data)); got != want || null || err != nil {
			t.Errorf("%s gives %q, %v, %v", data, got, null, err)
		}
	}
	for _, data := range []string{"", `"`, "+1", "true", "[1]"} {
		if _, _, err := JSONText("test", []byte(data)); !errors.Is(err, nat.ErrSyntax) {
			t.Errorf("%s gives %v", data, err)
		}
	}
}
