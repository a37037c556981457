package big

import (
	"bytes"
	"io"
	"strings"
	"unsafe"

	engine "github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/power"
	enginetext "github.com/numtower/numtower/internal/text"
	"github.com/numtower/numtower/internal/word"
)

// engineFormats leaves to math/big an invalid base, and the bits of a Word or two.
func (x nat) engineFormats(base int) bool {
	return enginetext.IsBase(base) && (base&(base-1) != 0 || len(x) > 2) && engineFits(len(x))
}

func (x nat) engineItoa(neg bool, base int) []byte {
	var s word.Scratch
	buf := make([]byte, 0, len("-")+enginetext.Len(x.bitLen(), base))
	if neg {
		buf = append(buf, '-')
	}
	buf = enginetext.Append(&s, buf, engineWords(&s, x), base)
	s.Free()
	return buf
}

// engineLeastRun is the number of digits from which a run repays the power and the product that join it to z.
const engineLeastRun = 200

// engineScan takes over math/big's scan, which is quadratic, for as long as plain digits follow. It appends them to z
// and counts them, and says at what length of z to try again: points and underscores are left to math/big.
func (z nat) engineScan(r io.ByteScanner, base, count int) (_ nat, _, next int, err error) {
	var known int // the bytes left, if r is in memory
	switch r := r.(type) {
	case *strings.Reader:
		known = r.Len()
	case *bytes.Reader:
		known = r.Len()
	}
	if known > 0 && known < engineLeastRun || !engineFits(2*len(z)) {
		return z, count, engineNever, nil
	}
	var s word.Scratch
	defer s.Free()
	digits, err := engineReadDigits(&s, r, base)
	if next = len(z); len(digits) < engineLeastRun {
		next *= 2
	}
	if len(digits) == 0 {
		return z, count, next, err
	}
	low, radix := s.Take(enginetext.ParseLen(len(digits), base)), [...]word.Word{word.Word(base)}
	enginetext.Parse(&s, low, unsafe.String(&digits[0], len(digits)), base)
	high, scale := engineWords(&s, z), s.Take(engine.WordsFor(power.Bits(radix[:], uint64(len(digits)))))
	power.Pow(&s, scale, radix[:], uint64(len(digits)))
	sum := s.Take(len(high) + len(scale))
	engine.Mul(&s, sum, high, scale)
	engine.Add(sum, sum, word.Trim(low))
	return z.engineSet(sum), count + len(digits), next, err
}

// engineReadDigits reads up to the first byte that is no digit, which it leaves, or until the digits near the engine's
// size limit. They are taken from s.
func engineReadDigits(s *word.Scratch, r io.ByteScanner, base int) (digits []byte, err error) {
	for size := 1024; size <= engine.MaxBits/16; size *= 2 {
		n, room := len(digits), s.Take(size/8)
		digits = append(unsafe.Slice((*byte)(unsafe.Pointer(&room[0])), size)[:0], digits...)[:size]
		if got := engineReadAhead(r, digits[n:]); got > 0 {
			run := enginetext.LeadingDigits(digits[n:n+got], base)
			engineStepBack(r, got-run)
			n += run
		}
		for ; n < size; n++ {
			if digits[n], err = r.ReadByte(); err != nil {
				return digits[:n], err
			}
			if enginetext.DigitValue(digits[n], base) >= base {
				r.UnreadByte()
				return digits[:n], nil
			}
		}
	}
	return digits, nil
}

// engineReadAhead reads into buf from a reader that can step back any distance, and from no other.
func engineReadAhead(r io.ByteScanner, buf []byte) (n int) {
	switch r := r.(type) {
	case *strings.Reader:
		n, _ = r.Read(buf)
	case *bytes.Reader:
		n, _ = r.Read(buf)
	}
	return n
}

func engineStepBack(r io.ByteScanner, n int) {
	switch r := r.(type) {
	case *strings.Reader:
		r.Seek(int64(-n), io.SeekCurrent)
	case *bytes.Reader:
		r.Seek(int64(-n), io.SeekCurrent)
	}
}
