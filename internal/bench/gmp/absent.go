//go:build !gmp || !cgo

package gmp

import "github.com/numtower/numtower/internal/bench/suite"

// Libraries returns GMP, if it is built in.
func Libraries() []suite.Library { return nil }
