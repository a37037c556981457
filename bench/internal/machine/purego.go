//go:build purego

package machine

const pureGo = true
