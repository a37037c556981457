//go:build !gmp || !cgo

package gmp

import "github.com/numtower/numtower/bench/internal/suite"

// Libraries returns GMP, if it is built in.
func Libraries() []suite.Library { return nil }
