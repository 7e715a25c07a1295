package machine

import "golang.org/x/sys/unix"

func physicalMemory() int64 {
	bytes, err := unix.SysctlUint64("hw.memsize")
	if err != nil {
		return Unbounded
	}
	return int64(bytes)
}

// macOS does not enforce a limit on address space.
func addressRoom() int64 { return Unbounded }
