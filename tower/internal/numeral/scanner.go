// Package numeral scans numbers as people type them, for every parser in the tower's layers.
package numeral

import (
	"fmt"
	"math"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/numtower/numtower/internal/nat"
)

// A Scanner is a position in a parser's input.
type Scanner struct {
	op, input string
	At        int // the byte offset of what comes next
}

// NewScanner returns a scanner at the first thing in input that is not space. Its errors name op.
func NewScanner(op, input string) Scanner {
	s := Scanner{op: op, input: input}
	s.SkipSpace()
	return s
}

// IsSpace reports whether r is white space, which includes no-break spaces and the byte-order mark.
func IsSpace(r rune) bool { return unicode.IsSpace(r) || r == '\uFEFF' }

// Rest returns what has not been read.
func (s *Scanner) Rest() string { return s.input[s.At:] }

// peek returns the next byte, or 0 at the end.
func (s *Scanner) peek() byte {
	if s.At < len(s.input) {
		return s.input[s.At]
	}
	return 0
}

// SkipSpace reads any space, and reports whether there was some.
func (s *Scanner) SkipSpace() bool {
	if c := s.peek(); c == 0 || ' ' < c && c < utf8.RuneSelf {
		return false
	}
	start := s.At
	s.At = len(s.input) - len(strings.TrimLeftFunc(s.Rest(), IsSpace))
	return s.At > start
}

// Accept reads token if it comes next. The case of ASCII letters doesn't matter.
func (s *Scanner) Accept(token string) bool {
	rest := s.Rest()
	if len(rest) < len(token) {
		return false
	}
	for i := range len(token) {
		if lower(rest[i]) != lower(token[i]) {
			return false
		}
	}
	s.At += len(token)
	return true
}

func lower(c byte) byte {
	if c-'A' < 26 {
		return c + ('a' - 'A')
	}
	return c
}

// Sign reads a sign if one comes next: a plus, a hyphen, the Unicode minus or APL's high minus.
func (s *Scanner) Sign() (negative, found bool) {
	switch c := s.peek(); {
	case c == '-' || c == '+':
		s.At++
		return c == '-', true
	case c >= utf8.RuneSelf && (s.Accept("−") || s.Accept("¯")):
		return true, true
	}
	return false, false
}

// NonFinite reads an infinity or a NaN, with its sign, if one comes next.
func (s *Scanner) NonFinite() (v float64, ok bool) {
	start := s.At
	negative, _ := s.Sign()
	if s.peek() > '9' {
		switch {
		case s.Accept("nan.0") || s.Accept("nan"):
			return math.NaN(), true
		case s.Accept("infinity") || s.Accept("inf.0") || s.Accept("inf") || s.Accept("∞"):
			if negative {
				return math.Inf(-1), true
			}
			return math.Inf(1), true
		}
	}
	s.At = start
	return 0, false
}

// End reads any space, and returns an error unless the input ends there.
func (s *Scanner) End() error {
	if s.SkipSpace(); s.At == len(s.input) {
		return nil
	}
	if s.peek() == ',' {
		return s.Fail("a comma is ambiguous: it may be a decimal mark or may group digits")
	}
	return s.Expected("the end of the number")
}

// Expected returns a syntax error that says what should have come next, and what came.
func (s *Scanner) Expected(what string) error {
	if s.At == len(s.input) {
		return s.Fail("expected " + what + ", found the end of the text")
	}
	_, size := utf8.DecodeRuneInString(s.Rest())
	return s.Fail(fmt.Sprintf("expected %s, found %q", what, s.Rest()[:size]))
}

// Fail returns a syntax error at the current position.
func (s *Scanner) Fail(cause string) error { return nat.SyntaxError(s.op, s.input, s.At, cause) }
