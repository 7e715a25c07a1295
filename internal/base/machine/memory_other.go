//go:build !linux && !darwin

package machine

func physicalMemory() int64 { return Unbounded }
func addressRoom() int64    { return Unbounded }
