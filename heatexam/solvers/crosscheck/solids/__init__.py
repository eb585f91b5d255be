"""Second methods for fins, generating bodies, thick solids and time steps."""
