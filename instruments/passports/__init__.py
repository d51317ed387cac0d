"""What a bench's passport does to students' work: its constants, and its parts' known sizes."""
