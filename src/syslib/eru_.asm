. On the 1100 $INCLUDE 'ERU$' defined the Executive's names. Here they stay external, and the linker gives the same values.
