package numeral

import "github.com/numtower/numtower/tower/internal/integer"

// A Real is a real number as it was written: a Numeral over a denominator, or else an infinity or NaN.
type Real struct {
	Numeral
	Den       integer.Int // positive, and 1 unless the Numeral is an integer
	NonFinite float64     // 0 for a finite number
}

func digit(d string, negative bool) Real {
	return Real{Numeral: Numeral{Negative: negative, base: 10, whole: run{d, 1}}, Den: integer.New(1)}
}

// Number reads the whole syntax of tower.Parse: a real, #C(re im), or re+imi with or without parentheses.
// A part that is not written is the integer 0.
func (s *Scanner) Number() (re, im Real, isComplex bool, err error) {
	switch {
	case s.Accept("#C("):
		re, im, err = s.parts()
	case s.Accept("("):
		s.SkipSpace()
		if re, im, isComplex, err = s.sum(); err == nil && !isComplex {
			err = s.Expected("an imaginary part") // to an accountant, (5) is -5
		}
	default:
		return s.sum()
	}
	if s.SkipSpace(); err == nil && !s.Accept(")") {
		err = s.Expected("a closing parenthesis")
	}
	return re, im, true, err
}

// parts reads two reals with space between them.
func (s *Scanner) parts() (re, im Real, err error) {
	s.SkipSpace()
	if re, err = s.real(); err != nil {
		return re, im, err
	}
	if !s.SkipSpace() {
		return re, im, s.Expected("a space and an imaginary part")
	}
	im, err = s.real()
	return re, im, err
}

// sum reads a real, an imaginary, or their sum or difference.
func (s *Scanner) sum() (re, im Real, isComplex bool, err error) {
	re, imaginary, err := s.term()
	if err != nil || imaginary {
		return digit("0", false), re, true, err
	}
	s.SkipSpace()
	negative, signed := s.Sign()
	if !signed {
		return re, digit("0", false), false, nil
	}
	s.SkipSpace()
	if _, signedTwice := new(*s).Sign(); signedTwice {
		return re, im, true, s.Expected("a digit")
	}
	if im, imaginary, err = s.term(); err == nil && !imaginary {
		err = s.Expected("i after the imaginary part")
	}
	if negative {
		im.Negative, im.NonFinite = !im.Negative, -im.NonFinite
	}
	return re, im, true, err
}

// term reads a real and any i after it. An i alone stands for 1i.
func (s *Scanner) term() (x Real, imaginary bool, err error) {
	start := s.At
	if negative, _ := s.Sign(); s.Accept("i") && !s.Accept("nf") {
		return digit("1", negative), true, nil
	}
	s.At = start
	x, err = s.real()
	return x, s.Accept("i"), err
}

func (s *Scanner) real() (x Real, err error) {
	x.Den = integer.New(1)
	if v, ok := s.NonFinite(); ok {
		x.NonFinite = v
	} else if x.Numeral, err = s.Literal(); err == nil && x.IsInteger() {
		x.Den, _, err = s.denominatorOf(x.Numeral)
	}
	return x, err
}
