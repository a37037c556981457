//go:build !gmp || !cgo

package gmp

import "github.com/numtower/numtower/bench/internal/suite"

// Libraries returns GMP and MPFR, if they are built in.
func Libraries() []suite.Library { return nil }
