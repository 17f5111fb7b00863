"""What changes when other people can reach the app: the gate, the visitor, links and the store."""
