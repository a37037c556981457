// Package gmp makes GMP a rival, when built with cgo and the tag gmp. Every loop runs inside C, so that GMP is not
// charged for cgo's calls.
package gmp
