// Package gmp makes GMP a rival, when built with cgo and the tag gmp, and MPFR too with the tag mpfr as well. Every
// loop runs inside C, so that neither is charged for cgo's calls.
package gmp
