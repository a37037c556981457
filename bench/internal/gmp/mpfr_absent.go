//go:build gmp && cgo && !mpfr

package gmp

import "github.com/numtower/numtower/bench/internal/suite"

func mpfrLibraries() []suite.Library { return nil }
