"""Between the network and Django: connections, the proxy, and a database that may have restarted."""
