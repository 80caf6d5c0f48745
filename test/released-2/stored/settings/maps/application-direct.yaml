site.proxy: null
