"""The Python around the kernel: it compiles agents, gives runs their memory, and drives them."""
