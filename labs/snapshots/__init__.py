"""What a submission was made with, kept so that no later rule refuses or rereads it. No database."""
